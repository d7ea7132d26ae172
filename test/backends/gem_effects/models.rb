ActiveRecord::Migration.verbose = false
require Dir["#{ActiveStorage::Engine.root}/db/migrate/*create_active_storage_tables.rb"].first
CreateActiveStorageTables.migrate(:up)
ActiveRecord::Schema.define do
  create_table(:people) { |t| %i[name slug type].each { |name| t.string name } }
  create_table(:notes) { |t| t.string :text, index: { unique: true } }
  create_table(:pins) { |t| t.references :person, :note }
end

# What has happened that no transaction could undo.
TRACES = Concurrent::Array.new

class Note < ActiveRecord::Base; end

class Pin < ActiveRecord::Base
  belongs_to :note
end

class Person < ActiveRecord::Base
  has_one_attached :avatar
  has_many :pins
  has_many :notes, through: :pins
  validates :name, presence: true
  validates :name, length: { minimum: 5 }, on: :publish
end

class Member < Person
  validates :slug, presence: true

  def save(**)
    TRACES << "own save"
    self.slug = name
    super
  end
end

class Enquiry
  include ActiveModel::Model
  attr_accessor :name

  validates :name, presence: true
end

class Signup < Enquiry
  def save = valid? && (TRACES << "signed up")
end

autoload :PaidSignup, "#{__dir__}/paid_signup.rb"

class NoticeJob < ActiveJob::Base
  def perform(*) = TRACES << "job"
end

class NoticeMailer < ActionMailer::Base
  def notice = mail(to: "ada@example.com", from: "app@example.com", body: "Hello")
end

Person.create!(name: "Ada").avatar.attach(io: StringIO.new("portrait"), filename: "ada.txt")
Note.create!(text: "first")
