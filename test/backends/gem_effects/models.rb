ActiveRecord::Migration.verbose = false
require Dir["#{ActiveStorage::Engine.root}/db/migrate/*create_active_storage_tables.rb"].first
CreateActiveStorageTables.migrate(:up)
ActiveRecord::Schema.define do
  create_table(:people) { |t| %i[name slug type].each { |name| t.string name } }
  create_table(:notes) { |t| t.string :text, index: { unique: true } }
  create_table(:lines) { |t| t.references(:person) && t.string(:sku) && t.string(:amount) }
  create_table(:pins) { |t| t.references :person, :note }
end

# What has happened that no transaction could undo.
TRACES = Concurrent::Array.new

class Note < ActiveRecord::Base; end

class Pin < ActiveRecord::Base
  belongs_to :note
  %i[after_create before_destroy after_rollback].each { |name| send(name) { TRACES << name } }
end

I18n.backend.store_translations(:en, errors: { messages: { unknown: "%<value>s is unknown" } })

class Line < ActiveRecord::Base
  validates :amount, numericality: { message: "%<value>s is no number" }, allow_nil: true
  validate { errors.add(:sku, :unknown) if sku }
end

class Person < ActiveRecord::Base
  has_one_attached :avatar
  has_many :pins
  has_many :notes, through: :pins, dependent: :destroy, after_add: ->(*) { TRACES << "after_add" }
  has_many :lines
  accepts_nested_attributes_for :lines
  validate { errors.add(:notes, "are too many") if pins.count > 1 }
  validate { errors.add(:name, "is being checked") if name == "Asking" && ValidatedForm.checking? }
  validates :name, presence: true
  validates :name, length: { minimum: 5 }, on: :publish
end

class Enquiry
  include ActiveModel::Model
  attr_accessor :name

  validates :name, presence: true
end

class Signup < Enquiry
  def save = valid? && (TRACES << "signed up")
end

class NoticeJob < ActiveJob::Base
  def perform(*) = TRACES << "job"
end

class NoticeMailer < ActionMailer::Base
  def notice = mail(to: "ada@example.com", from: "app@example.com", body: "Hello")
end

Person.create!(name: "Ada").avatar.attach(io: StringIO.new("portrait"), filename: "ada.txt")
Note.create!(text: "first")
Person.first.note_ids = [Note.first.id]
TRACES.clear
