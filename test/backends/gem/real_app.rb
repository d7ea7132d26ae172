# What real apps have beside their database: counters, jobs, mail, passwords and policies.
ActiveRecord::Schema.define do
  create_table(:issues) { |t| %i[subject ticket_code owner].each { |name| t.string name } }
  create_table(:watches) { |t| t.references :issue, :user }
  create_table(:contact_addresses) { |t| t.references(:issue) && t.string(:address) }
  create_table(:accounts) { |t| t.string :password_digest }
end

EFFECTS = Concurrent::Array.new
Rack::Attack.throttle("issues", limit: 3, period: 3600) { |request| request.params["throttled"] }

class NoticeJob < ActiveJob::Base
  def perform = EFFECTS << "job"
end

class NoticeMailer < ActionMailer::Base
  def notice = mail(to: "ada@example.com", from: "app@example.com", body: "Watched")
end

# Nothing listens here, so a job that was pushed would fail the request.
Sidekiq.redis = { path: File.join(__dir__, "no-redis.sock") }

class Archive < ActiveRecord::Base
  self.abstract_class = true
  establish_connection(adapter: "sqlite3", database: "/dev/null/down.sqlite")
end

class Watch < ActiveRecord::Base
  belongs_to :user
  after_create { NoticeJob.perform_later && NoticeMailer.notice.deliver_now }
end

class ContactAddress < ActiveRecord::Base
  validates :address, format: /@/
end

class Issue < ActiveRecord::Base
  has_many :watches
  has_many :users, through: :watches
  has_one :contact_address, autosave: true
  validates :subject, presence: true
  validates :ticket_code, absence: { message: "is invalid" }
  before_validation { self.ticket_code = "x" if subject == "coded" }

  def mail=(address)
    build_contact_address(address: address)
  end
end

class Account < ActiveRecord::Base
  has_secure_password
  attr_accessor :proof, :pin

  CODES = ROTP::HOTP.new("JBSWY3DPEHPK3PXP")

  validate { errors.add(:base, "The code is wrong") if pin && !CODES.verify(pin, 0) }
  validates :password, length: { minimum: 8 }, allow_nil: true
  validate { errors.add(:proof) if proof && !BCrypt::Password.new(password_digest_was).is_password?(proof) }
end

IssuePolicy = Struct.new(:user, :issue) do
  def update? = issue.owner == "ada"
end

class IssuesController < ApplicationController
  include Pundit

  check_form :create, :update, names: { "contact_address.address" => :mail }
  check_form(:by_block) { authorize(issue, :update?).tap { issue.assign_attributes(issue_params) } }
  check_form(:forgetful) { issue }
  check_form(:upload) { Issue.new(issue_params) }

  after_action :verify_authorized, except: %i[new create]
  before_action { redirect_to "/users/sign_in" if params[:expired] }
  before_action(if: -> { params[:counted] }) { head 429 if Rails.cache.fetch("spent", raw: true) { 0 } && spend > 3 }
  before_action(if: -> { params[:sidekiq] }) { Sidekiq::Client.push("class" => "Worker", "args" => []) }

  def new
    render inline: "<%= form_with(model: Issue.new) { |form| form.text_field :subject } %>", layout: true
  end

  def create
    issue = Issue.new(issue_params)
    return if answer_check(issue)

    issue.save!
    EFFECTS << "created"
    head :ok
  end

  def update
    authorize issue
    cookies[:seen] = "yes"
    return render(plain: "Secret preview") if params[:preview]
    return if answer_check(issue, issue_params)

    issue.update(issue_params)
    EFFECTS << "updated"
    head :ok
  end
  %i[by_block forgetful upload].each { |name| alias_method name, :update }

  private

  def spend = Rails.cache.increment("spent")
  def issue = @issue ||= Issue.find(params[:id])
  def issue_params = params.require(:issue).permit(:subject, :mail, user_ids: [])
end

class AccountsController < ApplicationController
  check_form :update, :own_hash

  def update = answer_check(Account.first, params.require(:account).permit(:password, :proof, :pin))

  def own_hash
    right = params[:old_password] == "password" || params[:otp_attempt] == "123456"
    answer_check(Account.first, password: right ? "short" : "long enough")
  end
end

class Ability
  include CanCan::Ability

  def initialize(_user) = can(:update, Issue, owner: "ada")
end

class GuardedController < ApplicationController
  check_authorization
  check_form(:authorizing) { authorize!(:update, Issue.first) }
  check_form(:forgetful) { Issue.first }

  def authorizing = head(:ok)
  def forgetful = head(:ok)
end

class EffectsController < ApplicationController
  def show
    render json: { effects: EFFECTS, mails: ActionMailer::Base.deliveries.size, watches: Watch.count,
                   subjects: Issue.pluck(:subject) }
  end
end

Issue.create!([{ subject: "Mine", owner: "ada" }, { subject: "Theirs", owner: "lin" }])
Account.create!(password: "password")
